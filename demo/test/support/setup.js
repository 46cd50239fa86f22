import { serveFolder } from "../../../test/runtimes/launch/serve.ts";
import { buildPage } from "../../scripts/build.ts";

export default async function setup(project) {
  const server = await serveFolder(await buildPage());
  project.provide("url", server.url);
  return () => server.close();
}
