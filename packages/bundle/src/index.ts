export * from "@verbatini/core";
export * from "@verbatini/compat";
export { default } from "@verbatini/compat";
