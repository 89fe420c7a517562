export { startInflux } from './children/influx';
export { startRedis } from './children/redis';
export type { RunningServer, ServerEvent, ServerOptions } from './children/supervisor';
export { openDataFolder, type DataFolder } from './folder/data-folder';
export { findRunning, type Addresses, type RunningSystem } from './folder/running-system';
export { assertPortFree, freePort } from './ports';
export { obtainProgram } from './programs/obtain-program';
export type { Program, ProgramDescription } from './programs/program';
export { ServerError } from './server-error';
