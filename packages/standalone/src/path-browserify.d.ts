declare module "path-browserify" {
  export { posix as default } from "node:path";
}
