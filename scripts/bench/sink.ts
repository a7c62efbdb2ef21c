/** Just enough of GitHub to take an upload and discard it. It prints its address, and ends with its stdin. */
const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, async (request) => {
  const { origin, pathname, searchParams } = new URL(request.url);
  if (pathname.endsWith("/assets")) return Response.json([]);
  let size = 0;
  for await (const chunk of request.body ?? []) size += chunk.length;
  if (size !== Number(request.headers.get("content-length"))) return new Response(null, { status: 400 });
  return Response.json({
    id: 1,
    name: searchParams.get("name"),
    html_url: origin,
    upload_url: `${origin}/upload`,
  });
});
console.log(`http://127.0.0.1:${server.addr.port}`);
await Deno.stdin.read(new Uint8Array(1));
Deno.exit();
