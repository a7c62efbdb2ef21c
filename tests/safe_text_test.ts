import assert from "node:assert/strict";
import { maskCredentials } from "../lib/support/safe_text.ts";

Deno.test("all of a URL's user and password is hidden, and nothing after them", () => {
  for (const login of ["token", "dev:secret", "dev:se@cret", "dev@example.com:secret"]) {
    assert.equal(
      maskCredentials(`fatal: https://${login}@example.com/a@1.git by dev@example.com`),
      "fatal: https://***@example.com/a@1.git by dev@example.com",
    );
  }
  assert.equal(maskCredentials("https://example.com/a@1"), "https://example.com/a@1");
});
