// Loads, validates, edits and saves a file through a declared configuration.
// usage: node examples/typed-config.js [FILE]    Without FILE, it works on a copy of typed-config.ini.
import { copyFileSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { VerbatiniError } from "verbatini";
import { editFile } from "verbatini/node";
import { defineConfig, environment, field } from "verbatini/schema";

const Gallery = defineConfig({
  server: {
    port: field.int(),
    debug: field.bool({ default: false }),
    hosts: field.list(field.string()),
    workers: field.int({ default: 4, description: "How many uploads are resized at once." }),
    token: field.string({ store: "env", secret: true, optional: true }),
  },
  storage: {
    originals: field.path({ base: "." }),
    lastBackup: field.datetime({ name: "last-backup", format: "%d/%m/%Y" }),
    thumbnails: { format: field.enum(["jpeg", "webp"]), quality: field.float() },
  },
}).extend({
  server: { url: field.derived(({ server }) => `http://${server.hosts[0]}:${server.port}`) },
});

function upgrade(doc) {
  const stores = { default: doc, env: environment({ prefix: "GALLERY" }) };
  const config = Gallery.load(stores, { frozen: false, unknownKeys: "error" });
  config.server.port = 8080;
  config.server.debug = false;
  config.server.hosts = [...new Set([...config.server.hosts, "photos.example.com"])];
  config.storage.lastBackup = new Date("2024-03-01");
  config.storage.thumbnails.quality = 0.9;
  Gallery.addMissing(doc);
  console.log(`Serving ${config.server.url} with`, config.server, "\n");
}

async function run(file) {
  try {
    const { after } = await editFile(file, upgrade);
    process.stdout.write(after);
  } catch (error) {
    if (!(error instanceof VerbatiniError)) throw error;
    console.error(error.message);
    process.exitCode = 1;
  }
}

if (process.argv[2] === undefined) {
  const folder = mkdtempSync(join(tmpdir(), "gallery-"));
  const copy = join(folder, "gallery.ini");
  copyFileSync(new URL("typed-config.ini", import.meta.url), copy);
  await run(copy).finally(() => rmSync(folder, { recursive: true }));
} else {
  await run(process.argv[2]);
}
