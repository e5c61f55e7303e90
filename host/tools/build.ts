// Builds the C header.
import { writeCHeader } from "./c-header.js";

writeCHeader();
