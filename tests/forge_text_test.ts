import assert from "node:assert/strict";
import * as fc from "fast-check";
import { assetName } from "../lib/forges/assets.ts";
import { parseAnswer } from "../lib/forges/http/answer.ts";
import { proxyFor } from "../lib/forges/http/network.ts";
import { cutText, joinLinks, splitLinks } from "../lib/forges/notes.ts";

const holds = (...parts) => fc.assert(fc.property(...parts), { seed: 6, numRuns: 200 });
const anyText = fc.string({ unit: "binary", maxLength: 40 });

Deno.test("an HTTP answer is read when it is whole, and no sooner, however it is framed", () => {
  holds(fc.array(anyText.filter(Boolean)), fc.boolean(), fc.nat(), (parts, isChunked, cut) => {
    const raws = parts.map((part) => String.fromCharCode(...new TextEncoder().encode(part)));
    const framed = isChunked
      ? `Transfer-Encoding: chunked\r\n\r\n${
        raws.map((raw) => `${raw.length.toString(16)}\r\n${raw}\r\n`).join("")
      }0\r\n`
      : `Content-Length: ${raws.join("").length}\r\n\r\n${raws.join("")}`;
    const raw = `HTTP/1.1 100 Continue\r\n\r\nHTTP/1.1 201 Created\r\n${framed}`;
    const { status, text } = parseAnswer(raw, false);
    assert.deepEqual([status, text], [201, parts.join("")]);
    assert.equal(parseAnswer(raw.slice(0, cut % raw.length), true), undefined);
  });
  assert.throws(() => parseAnswer("SSH-2.0\r\n\r\n", false), /not HTTP/);
});

Deno.test("cut notes fit, stay well formed, and end in a link outside any code block", () => {
  holds(fc.array(fc.oneof(anyText, fc.constant("```")), { minLength: 30 }), fc.nat(200), (lines, more) => {
    const [text, limit] = [lines.join("\n"), 80 + more];
    const cut = cutText(text, limit, "https://example.com/a (b)");
    assert.ok(cut.length <= limit && cut.isWellFormed());
    if (text.length <= limit) return assert.equal(cut, text);
    assert.ok(cut.endsWith("(https://example.com/a%20%28b%29)\n"));
    assert.equal((cut.match(/^```/gm) ?? []).length % 2, 0);
  });
});

Deno.test("links under notes are added once, and an asset's name is one that both forges keep", () => {
  holds(fc.array(fc.record({ name: anyText, url: fc.webUrl() })), anyText, (links, name) => {
    const list = joinLinks([], links);
    const { notes, lines } = splitLinks(`Notes${list}`);
    assert.deepEqual([notes, joinLinks(lines, links)], ["Notes", list]);
    assert.match(assetName(name), /^([\w+-]+(\.[\w+-]+)*)?$/);
  });
});

Deno.test("NO_PROXY takes names, domains, addresses and networks", () => {
  const proxy = (host, no_proxy) =>
    proxyFor(
      new URL(`https://${host}`),
      (name) => ({ HTTPS_PROXY: "proxy.example.com:3128", no_proxy })[name],
    )?.host;
  for (const list of ["*", "example.com", "a, .example.com", "GIT.example.com"]) {
    assert.equal(proxy("git.example.com", list), undefined, list);
  }
  assert.equal(proxy("192.0.2.7", "192.0.2.0/24"), undefined);
  assert.equal(proxy("192.0.2.7", "192.0.2.8/29,2.7"), "proxy.example.com:3128");
  assert.equal(proxy("notexample.com", "example.com"), "proxy.example.com:3128");
});
