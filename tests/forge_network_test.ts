import assert from "node:assert/strict";
import { releasing } from "./support/forges/releasing.ts";

const LOOPBACK = { hostname: "127.0.0.1", port: 0 };
const openssl = (args, cwd) => new Deno.Command("openssl", { args, cwd }).output();
const ignore = await Promise.try(openssl, ["version"]).then(() => false, () => true);

/** Joins each connection to `port`, after `greet` has had it. */
function relay(listener, port, greet) {
  const join = async (client) => {
    await greet?.(client);
    const server = await Deno.connect({ ...LOOPBACK, port });
    await Promise.allSettled([
      client.readable.pipeTo(server.writable),
      server.readable.pipeTo(client.writable),
    ]);
  };
  const joins = [];
  const running = (async () => {
    for await (const client of listener) joins.push(join(client).catch(() => {}));
  })();
  return {
    port: listener.addr.port,
    async [Symbol.asyncDispose]() {
      listener.close();
      await running;
      await Promise.all(joins);
    },
  };
}

Deno.test("calls and uploads take a private authority and a proxy", { ignore }, async () => {
  await using it = await releasing("gitlab");
  const { root } = it.repo;
  await Deno.mkdir(`${root}/store`);
  const request =
    "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=forge -keyout key.pem " +
    "-out store/cert.pem -addext subjectAltName=IP:127.0.0.1 -addext basicConstraints=critical,CA:FALSE";
  assert.ok((await openssl(request.split(" "), root)).success);
  const [cert, key] = ["store/cert.pem", "key.pem"].map((name) => Deno.readTextFileSync(`${root}/${name}`));
  await using tls = relay(Deno.listenTls({ ...LOOPBACK, cert, key }), Number(new URL(it.forge.url).port));
  const tunnels = [];
  await using proxy = relay(Deno.listen(LOOPBACK), tls.port, async (client) => {
    const buffer = new Uint8Array(4096);
    tunnels.push(new TextDecoder().decode(buffer.subarray(0, await client.read(buffer))));
    await client.write(new TextEncoder().encode("HTTP/1.1 200 OK\r\n\r\n"));
  });

  const run = async (code, env) => {
    it.forge.calls.length = it.forge.packages.length = tunnels.length = 0;
    const CI_API_V4_URL = `https://127.0.0.1:${tls.port}/api/v4`;
    const { stderr } = await it.run(code, ["v1.0.0", "--asset", "c.zip"], { CI_API_V4_URL, ...env });
    assert.equal(it.uploads().length, code ? 0 : 2);
    return stderr;
  };
  assert.match(await run(4), /forge-certificate[^]*CI_SERVER_TLS_CA_FILE/);
  const stale = { SSL_CERT_DIR: `${root}/store`, SSL_CERT_FILE: `${root}/gone.pem` };
  assert.match(await run(0, stale), /warning: SSL_CERT_FILE is ignored/);
  const env = {
    CI_SERVER_TLS_CA_FILE: `${root}/store/cert.pem`,
    HTTPS_PROXY: `http://ci:p%40ss@127.0.0.1:${proxy.port}`,
  };
  await run(0, env);
  assert.equal(tunnels.length, it.forge.calls.length);
  for (const head of tunnels) {
    assert.ok(head.startsWith("CONNECT 127.0.0.1:") && head.includes(btoa("ci:p@ss")));
  }
  await run(0, { ...env, NO_PROXY: "127.0.0.1" });
  assert.deepEqual(tunnels, []);
});
