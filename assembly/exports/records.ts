// What every module offers: records, and the results of a call.

export { heapUsed } from "../heap";
export { closeRecord, openRecord } from "../model";
export { resultsAddress } from "../results";
export { shortInput } from "./short";
