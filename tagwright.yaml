scm:
  tag_prefix: v
project:
  manifests:
    - { type: deno_json, path: deno.json }
  aliases: ["string:latest", major]
