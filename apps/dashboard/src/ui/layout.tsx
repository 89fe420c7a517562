import type { ReactNode } from 'react';
import { Link, useLocation } from 'wouter';

interface Titled {
  title: string;
  actions?: ReactNode;
  children?: ReactNode;
}

export function Heading({ title, actions, children }: Titled): ReactNode {
  return (
    <header className="heading">
      <title>{`${title} · winch-twin`}</title>
      <div>
        <h1>{title}</h1>
        {children && <div className="row quiet">{children}</div>}
      </div>
      <div className="row">{actions}</div>
    </header>
  );
}

export function Card({ title, actions, children }: Titled): ReactNode {
  return (
    <section className="card">
      <header>
        <h2>{title}</h2>
        {actions && <div className="row">{actions}</div>}
      </header>
      {children}
    </section>
  );
}

export function Empty({ title, children }: Titled): ReactNode {
  return (
    <div className="empty">
      <strong>{title}</strong>
      <div>{children}</div>
    </div>
  );
}

export type Fact = readonly [label: string, value: ReactNode];

export function Facts({ facts }: { facts: readonly (Fact | false)[] }): ReactNode {
  return (
    <dl className="facts">
      {facts.map(
        (fact) =>
          fact && (
            <div key={fact[0]}>
              <dt>{fact[0]}</dt>
              <dd>{fact[1]}</dd>
            </div>
          ),
      )}
    </dl>
  );
}

interface TabsProps {
  label: string;
  tabs: readonly (readonly [href: string, text: string])[];
  /** A filter that every tab keeps. */
  search?: string | undefined;
}

export function Tabs({ label, tabs, search = '' }: TabsProps): ReactNode {
  const [location] = useLocation();
  return (
    <nav className="tabs" aria-label={label}>
      {tabs.map(([href, text]) => (
        <Link key={href} href={href + search} aria-current={location === href ? 'page' : undefined}>
          {text}
        </Link>
      ))}
    </nav>
  );
}
