export { BroadcastSteps } from "../inputs/compose/steps.js";
