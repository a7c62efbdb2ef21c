/** GitLab's generic packages, which hold a release's files. */
import { checked, found, pageOf, refusal } from "./gitlab_answers.ts";
import { reply } from "./server.ts";

const NAMES = {
  package_name: (value) => /^[\w.+-]+$/.test(value),
  package_version: (value) => /^[\w.+-]+$/.test(value) && !value.includes(".."),
  file_name: (value) => /^(?![~@])[\w.+~@/-]+(?<![~@])$/.test(value) && !value.split("/").includes(".."),
};

/** Each of `forge.packages` is `{ name, version, file, size, sha256, bytes, text }`. */
export function packageRoutes(forge) {
  const stored = ({ name, version, file }) => {
    if (!forge.registry) throw refusal(403, "403 Forbidden");
    checked({ package_name: name, package_version: version, file_name: file }, NAMES);
    return forge.packages.findLast((old) =>
      old.name === name && old.version === version && old.file === file
    );
  };
  const download = (_, place) => {
    const { bytes, sha256 } = found(stored(place));
    return new Response(bytes, { headers: { "x-checksum-sha256": sha256 } });
  };
  // A package's id is the place of its first file.
  const packageOf = ({ name, version }) =>
    forge.packages.findIndex((file) => file.name === name && file.version === version) + 1;
  const details = (entry) => ({
    id: forge.packages.indexOf(entry) + 1,
    file_name: entry.file,
    size: entry.size,
    file_sha256: entry.sha256,
  });
  return {
    "GET /packages": (call) => {
      const { package_name = "", package_version } = call.query;
      const all = forge.packages.map(({ name, version }, at) => ({ id: at + 1, name, version }));
      // GitLab matches a part of the name.
      const wanted = ({ name, version }) =>
        name.includes(package_name) && [version, undefined].includes(package_version);
      return pageOf(forge, call, all.filter((each) => each.id === packageOf(each) && wanted(each)));
    },
    "GET /packages/:id/package_files": (call, { id }) =>
      pageOf(forge, call, forge.packages.filter((file) => packageOf(file) === Number(id)).map(details)),
    "GET /packages/generic/:name/:version/:file*": download,
    "HEAD /packages/generic/:name/:version/:file*": download,
    "PUT /packages/generic/:name/:version/:file*": ({ file, query }, place) => {
      if (stored(place) && !forge.duplicates) throw refusal(400, "Duplicate package is not allowed");
      if (file.size > forge.maxAssetSize) throw refusal(400, "400 Bad request - File is too large");
      forge.packages.push({ ...place, ...file });
      return reply(
        201,
        query.select === "package_file" ? details(forge.packages.at(-1)) : { message: "201 Created" },
      );
    },
  };
}
