import { serveFolder } from "../../test/runtimes/launch/serve.js";
import { buildPage } from "./build.js";

const { url } = await serveFolder(await buildPage());
console.log(`The playground is at ${url}/ (Ctrl+C stops it)`);
