/** GitLab's generic packages, which hold a release's files. */
import { checked, found, refusal } from "./gitlab_answers.ts";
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
  return {
    "GET /packages/generic/:name/:version/:file*": download,
    "HEAD /packages/generic/:name/:version/:file*": download,
    "PUT /packages/generic/:name/:version/:file*": ({ file, query }, place) => {
      if (stored(place) && !forge.duplicates) throw refusal(400, "Duplicate package is not allowed");
      if (file.size > forge.maxAssetSize) throw refusal(400, "400 Bad request - File is too large");
      forge.packages.push({ ...place, ...file });
      const details = {
        id: ++forge.lastId,
        file_name: place.file,
        size: file.size,
        file_sha256: file.sha256,
      };
      return reply(201, query.select === "package_file" ? details : { message: "201 Created" });
    },
  };
}
