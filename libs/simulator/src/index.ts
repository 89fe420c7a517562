export { faultsOf, SIMULATED_TYPES } from './catalogue';
export type { ExpectedAlert, FaultInfo, Truth } from './fault';
export { pastWork, type PastWorkOptions } from './past-work';
export { simulate, type Simulation, type SimulationOptions } from './simulate';
