import { Host } from "./host.js";
import { describeParity } from "./parity.js";

const host = new Host();

// The tests of the C library take the corpus through this module.
describeParity((jobs) => jobs.map((job) => host.run(job)), { withCorpus: false });
