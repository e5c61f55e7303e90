// npm run soak [-- FRAMES]
import { BUILDS } from "../../library/package-files.js";
import { DAYS, FLAT_BYTES, soak } from "./soak.js";

const [wanted = "10000000"] = process.argv.slice(2);
if (!/^[1-9]\d*$/.test(wanted)) {
  console.error("usage: npm run soak [-- FRAMES]");
  process.exit(2);
}

for (const build of BUILDS) {
  const { frames, alerts, badDays, growthBytes } = soak(build, Number(wanted));
  console.log(
    `${build}: ${frames} frames and ${alerts} alerts in ${DAYS} days; memory changed by ${growthBytes} octets`,
  );
  if (badDays.length)
    console.log(`${build}: a trap, or the real warning not shown just once, on days ${badDays.join(", ")}`);
  if (badDays.length || growthBytes >= FLAT_BYTES) process.exitCode = 1;
}
