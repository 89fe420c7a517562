interface Series {
  tags?: Record<string, string>;
  columns: string[];
  values: (number | string | null)[][];
}

/** Asks InfluxDB directly, as another program would. `url` is `http://USER:PASSWORD@HOST:PORT`. */
export async function queryInflux(url: string, query: string): Promise<Series[]> {
  const { origin, username, password } = new URL(url);
  const response = await fetch(`${origin}/query?db=winch_twin&epoch=ms`, {
    method: 'POST',
    headers: { authorization: `Basic ${btoa(`${username}:${password}`)}` },
    body: new URLSearchParams({ q: query }),
  });
  const answer = await response.json();
  const error = answer.error ?? answer.results[0].error;
  if (error) throw new Error(`${query}: ${error}`);
  return answer.results[0].series ?? [];
}
