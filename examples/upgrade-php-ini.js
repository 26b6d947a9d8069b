// Carries a hand-edited php.ini from an old default to a new one, and prints the result.
// usage: node examples/upgrade-php-ini.js [PHP_INI OLD_DEFAULT NEW_DEFAULT]    Without files, it uses php-upgrade/.
import { diff, merge } from "verbatini";
import { readDocument } from "verbatini/node";

const samples = ["php.ini", "old-default.ini", "new-default.ini"].map(
  (name) => new URL(`php-upgrade/${name}`, import.meta.url),
);
const paths = process.argv.length > 2 ? process.argv.slice(2) : samples;
const [local, oldDefault, newDefault] = await Promise.all(
  paths.map((path) => readDocument(path, { dialect: "php" })),
);
const show = (occurrences) => occurrences.map(({ raw }) => raw).join(", ") || "nothing";

for (const change of diff(oldDefault, local).filter(({ kind }) => kind === "key"))
  console.error(`Yours: ${change.key} is ${show(change.new)}.`);

// To write the result back, call merge inside editFile instead.
const { conflicts } = merge(local, oldDefault, newDefault);

for (const { line, key, section, base, theirs } of conflicts)
  console.error(
    `Check ${key ?? section}, line ${line}: its default went from ${show(base)} to ${show(theirs)}.`,
  );
process.stdout.write(local.toBytes());
