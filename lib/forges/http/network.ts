/** Which proxy and which certificate authorities a connection uses. */
import { statOf } from "../../support/disk.ts";
import { badInput, messageOf } from "../../support/errors.ts";
import { once } from "../../support/once.ts";
import { report } from "../../support/report.ts";
import { addSecret } from "../../support/safe_text.ts";
import type { Env } from "../ci.ts";

const CA_VARIABLES = [
  "CI_SERVER_TLS_CA_FILE",
  "SSL_CERT_FILE",
  "SSL_CERT_DIR",
  "NODE_EXTRA_CA_CERTS",
  "GIT_SSL_CAINFO",
  "CURL_CA_BUNDLE",
  "REQUESTS_CA_BUNDLE",
];
const CERTIFICATE = /-----BEGIN CERTIFICATE-----[^-]+-----END CERTIFICATE-----/g;

/** A file's text, or that of the readable files in a folder, or in several that are listed as in PATH. */
function textAt(path: string): string {
  const paths = statOf(path) ? [path] : path.split(Deno.build.os === "windows" ? ";" : ":");
  return paths.flatMap((each) => {
    if (!Deno.statSync(each).isDirectory) return Deno.readTextFileSync(each);
    return [...Deno.readDirSync(each)].map(({ name }) => {
      try {
        return Deno.readTextFileSync(`${each}/${name}`);
      } catch {
        return "";
      }
    });
  }).join("\n");
}

export const extraCertificates: () => string[] = once(() => {
  const found = CA_VARIABLES.flatMap((name) => {
    const value = Deno.env.get(name);
    if (!value) return [];
    try {
      const certificates = value.match(CERTIFICATE) ?? textAt(value).match(CERTIFICATE);
      if (certificates) return certificates;
      throw new Error("it holds no PEM certificate");
    } catch (error) {
      report.warn(`${name} is ignored: ${messageOf(error)}`);
      return [];
    }
  });
  return [...new Set(found)];
});

/** Deno reads its variable once, for the first client that it makes, and by default leaves out the system's store. */
const loadSystemStore = once(() => {
  if (Deno.env.has("DENO_TLS_CA_STORE")) return;
  Deno.env.set("DENO_TLS_CA_STORE", "mozilla,system");
  try {
    Deno.createHttpClient({}).close();
  } catch (error) {
    // A bare container may have none, and Mozilla's authorities still serve.
    report.debug(messageOf(error));
  } finally {
    Deno.env.delete("DENO_TLS_CA_STORE");
  }
});

function makeClient(isTls: boolean, isPooled: boolean): Deno.HttpClient {
  loadSystemStore();
  try {
    const caCerts = isTls ? extraCertificates() : [];
    return Deno.createHttpClient({ caCerts, poolMaxIdlePerHost: isPooled ? undefined : 0 });
  } catch (error) {
    throw badInput({
      code: "bad-certificate",
      problem: `The certificate authorities cannot be loaded: ${messageOf(error)}`,
      next: `Check the files named by ${CA_VARIABLES.filter((name) => Deno.env.get(name)).join(", ")}`,
    });
  }
}

const clients: Record<string, Deno.HttpClient> = {};

/** It reads the proxy variables by itself. */
export function clientFor(url: URL, method: string): Deno.HttpClient {
  // When a reused connection drops, Deno repeats the call unseen, and a repeated POST makes a second draft.
  const isPooled = method !== "POST";
  return clients[`${url.protocol}${isPooled}`] ??= makeClient(url.protocol === "https:", isPooled);
}

function ipv4(text: string): number | undefined {
  if (!/^\d+(\.\d+){3}$/.test(text)) return undefined;
  return text.split(".").reduce((sum, part) => sum * 256 + Number(part), 0);
}

function covers(entry: string, host: string): boolean {
  const [network = "", bits = "32"] = entry.split("/");
  const [first, address] = [ipv4(network), ipv4(host)];
  if (entry === "*") return true;
  if (address === undefined) return `.${host}`.endsWith(`.${entry.replace(/^\./, "")}`);
  const block = 2 ** (32 - Number(bits));
  return first !== undefined && Math.floor(first / block) === Math.floor(address / block);
}

export function bareHost(url: URL): string {
  return url.hostname.replace(/^\[|\]$/g, "");
}

/** The proxy that `fetch` would choose, for connections that do not go through `fetch`. */
export function proxyFor(url: URL, env: Env = (name) => Deno.env.get(name)): URL | undefined {
  const read = (name: string): string | undefined => env(name) || env(name.toLowerCase());
  const address = read(url.protocol === "https:" ? "HTTPS_PROXY" : "HTTP_PROXY") || read("ALL_PROXY");
  const exempt = (read("NO_PROXY") ?? "").toLowerCase().split(",").map((entry) => entry.trim());
  if (!address || exempt.some((entry) => entry && covers(entry, bareHost(url)))) return undefined;
  const proxy = URL.parse(address.includes("://") ? address : `http://${address}`) ?? undefined;
  addSecret(proxy?.password);
  return proxy;
}
