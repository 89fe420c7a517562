// Reads from the real deployment files what each container would run.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse, parseAllDocuments } from 'yaml';
import type { Container } from './plain-processes';

const IMAGE = 'winch-twin';

function readImage() {
  const dockerfile = readFileSync('deploy/Dockerfile', 'utf8');
  const list = (instruction: string): string[] =>
    JSON.parse(new RegExp(`^${instruction} .*?(\\[.*)`, 'm').exec(dockerfile)?.[1] ?? '');
  const env = Object.fromEntries(
    [...dockerfile.matchAll(/^ENV (\w+)=(.*)/gm)].map(([, name, value]) => [name, value]),
  );
  return { entrypoint: list('ENTRYPOINT'), probe: list('HEALTHCHECK'), env };
}

/** With every variable at its default. */
export function readCompose() {
  return parse(readFileSync('docker-compose.yml', 'utf8').replace(/\$\{\w+:-(.*?)\}/g, '$1'), {
    merge: true,
  });
}

/** `project` holds a copy of deploy/, with its secrets made. */
export function composeContainers(project: string): Container[] {
  const { services, secrets } = readCompose();
  const read = (...path: string[]) => readFileSync(join(project, ...path), 'utf8');
  return Object.keys(services)
    .filter((name) => !services[name].profiles)
    .map((name) => {
      const service = services[name];
      const image = service.image === IMAGE ? readImage() : undefined;
      const mounts: string[][] = service.volumes.map((volume: string) => volume.split(':'));
      const bound = mounts
        .filter(([source]) => source.startsWith('.'))
        .flatMap(([source, target]) =>
          readdirSync(join(project, source)).map((file) => [join(target, file), read(source, file)]),
        );
      const given = service.secrets.map((secret: string) => [
        `/run/secrets/${secret}`,
        read(secrets[secret].file),
      ]);
      return {
        name,
        command: [...(service.entrypoint ?? readImage().entrypoint), ...(service.command ?? [])],
        env: { ...image?.env, ...service.environment },
        probe: service.healthcheck?.test.slice(1) ?? image?.probe,
        files: Object.fromEntries([...bound, ...given]),
        volumes: mounts.map(([source, target = source]) => target),
      };
    });
}

function commandOfProbe({ exec, httpGet, tcpSocket }) {
  const url = `http://127.0.0.1:${(httpGet ?? tcpSocket)?.port}${httpGet?.path ?? ''}`;
  return exec?.command ?? ['curl', '--silent', ...(httpGet ? ['--fail'] : []), url];
}

/** One for each pod. */
export function kubernetesContainers(project: string): Container[] {
  const rendered = execFileSync('kubectl', ['kustomize', join(project, 'deploy')], { encoding: 'utf8' });
  const objects = parseAllDocuments(rendered).map((document) => document.toJS());
  const filesOf = ({ secret, configMap }: Record<string, Record<string, string>> = {}) => {
    const { data = {} } =
      objects.find(({ metadata }) => metadata.name === (secret?.secretName ?? configMap?.name)) ?? {};
    return Object.entries<string>(data).map(([name, text]) => [name, secret ? atob(text) : text]);
  };
  return objects
    .filter(({ kind }) => kind === 'StatefulSet')
    .flatMap(({ metadata, spec: { replicas, template } }) =>
      Array.from({ length: replicas }, (_, ordinal) => {
        const [container] = template.spec.containers;
        const image = container.image.startsWith(`${IMAGE}:`) ? readImage() : undefined;
        const fields = { "metadata.labels['apps.kubernetes.io/pod-index']": `${ordinal}` };
        const env = Object.fromEntries(
          (container.env ?? []).map(({ name, value, valueFrom }) => [
            name,
            value ?? fields[valueFrom.fieldRef.fieldPath],
          ]),
        );
        const files = container.volumeMounts.flatMap(({ name, mountPath }) =>
          filesOf(template.spec.volumes.find((volume) => volume.name === name)).map(([file, text]) => [
            join(mountPath, file),
            text,
          ]),
        );
        return {
          name: metadata.name,
          command: [...(container.command ?? readImage().entrypoint), ...(container.args ?? [])].map((word) =>
            word.replace(/\$\((\w+)\)/g, (_, name) => env[name]),
          ),
          env: { ...image?.env, ...env },
          probe: commandOfProbe(container.readinessProbe),
          files: Object.fromEntries(files),
          volumes: container.volumeMounts.map(({ mountPath }) => mountPath),
        };
      }),
    );
}
