export { listDisabled } from "../comments/disabled-list.ts";
