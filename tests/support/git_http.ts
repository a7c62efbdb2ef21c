/** A bare repository behind `git http-backend` on loopback, which wants a password. */
import { basename, dirname } from "node:path";

/**
 * `rights` maps each password to "read" or "write". `seen` lists the requests as `{ user, password, headers }`.
 * With `movedTo`, every request is redirected to that origin.
 */
export function gitOverHttp(bare, { rights = {}, movedTo } = {}) {
  const seen = [];
  const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, async (request) => {
    const url = new URL(request.url);
    const [user, password] = atob(request.headers.get("authorization")?.split(" ")[1] ?? "").split(":");
    const body = await request.bytes();
    seen.push({ user, password, headers: Object.fromEntries(request.headers) });
    if (movedTo) return Response.redirect(movedTo + url.pathname + url.search, 301);
    if (!rights[password]) {
      return new Response("", { status: 401, headers: { "www-authenticate": 'Basic realm="git"' } });
    }
    if (url.href.endsWith("git-receive-pack") && rights[password] !== "write") {
      return new Response("Read only", { status: 403 });
    }
    return await backend(bare, request, body);
  });
  const origin = `http://127.0.0.1:${server.addr.port}`;
  return {
    origin,
    url: `${origin}/${basename(bare.path)}`,
    seen,
    [Symbol.asyncDispose]: () => server.shutdown(),
  };
}

async function backend(bare, { url, method, headers }, body) {
  const { pathname, search } = new URL(url);
  const env = {
    ...bare.env,
    GIT_PROJECT_ROOT: dirname(bare.path),
    GIT_HTTP_EXPORT_ALL: "1",
    REMOTE_USER: "ci",
    REQUEST_METHOD: method,
    PATH_INFO: pathname,
    QUERY_STRING: search.slice(1),
    CONTENT_TYPE: headers.get("content-type") ?? "",
    HTTP_CONTENT_ENCODING: headers.get("content-encoding") ?? "",
    GIT_PROTOCOL: headers.get("git-protocol") ?? "",
  };
  const options = { args: ["http-backend"], env, clearEnv: true, stdin: "piped", stdout: "piped" };
  const child = new Deno.Command("git", options).spawn();
  const [{ stdout }] = await Promise.all([child.output(), new Blob([body]).stream().pipeTo(child.stdin)]);
  const [head] = new TextDecoder("latin1").decode(stdout).split("\r\n\r\n");
  const fields = new Headers(head.split("\r\n").map((line) => line.split(": ")));
  return new Response(stdout.subarray(head.length + 4), {
    status: parseInt(fields.get("status") ?? "200"),
    headers: fields,
  });
}
