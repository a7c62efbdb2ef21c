scm:
  tag_prefix: v
project:
  manifests:
    - { type: deno_json, path: deno.json }
    - { type: package_json, path: package.json }
  aliases: ["string:latest", major]
