// A library that exports what verbatini gives it. Its declarations have to be able to name each inferred type.
import ini, { apply, deriveDialect, diff, merge, parseDocument, tokenize } from "verbatini";
import { BasicInterpolation, ConfigParser, converters, RawConfigParser } from "verbatini/configparser";
import { editGitConfig, gitConfigOf, gitPattern, openGitConfig } from "verbatini/git";
import { editFile, readDocument, readEffective } from "verbatini/node";
import { defineConfig, defineField, environment, field, section } from "verbatini/schema";
import tulips from "verbatini/tulips";

export const doc = parseDocument("", { dialect: deriveDialect("ini", {}) });
export const parts = [
  doc.entries(),
  doc.sections(),
  doc.comments(),
  doc.nodes,
  [...doc.walk()],
  doc.nodeAt(0)?.range,
  doc.disabled(),
  doc.diagnostics,
  doc.textEdits(),
] as const;
export const compared = [diff(doc, doc), merge(doc, doc, doc), apply(doc, {})] as const;
export const tokens = tokenize("");
export const plain = [ini, ini.parse(""), tulips, tulips.parse("")] as const;

export const files = [
  readDocument("app.ini"),
  readEffective("app.ini"),
  editFile("app.ini", () => {}),
] as const;

export const git = openGitConfig();
export const gitParts = [git.entries(), gitConfigOf(doc), gitPattern(""), editGitConfig(() => {})] as const;

export const parser = new ConfigParser({ converters: { list: converters.commaList } });
export const parserParts = [
  new RawConfigParser(),
  new BasicInterpolation(),
  converters,
  [...parser],
] as const;

export const upper = defineField({ decode: (text: string) => text.toUpperCase(), encode: String });
export const server = section({ port: field.int(), hosts: field.list(field.string()) }, { name: "web" });
export const App = defineConfig({ server, mode: field.enum(["a", "b"], { default: "a" }), name: upper() });
export const Extended = App.extend({ debug: field.bool({ optional: true }) });
export const configs = [App.load(doc), Extended.load(environment(), { frozen: false })] as const;
export const fields = [field, App.fields] as const;
