import { defineElitePolicy } from "../elite_policy.ts";

const LEARNING_RATE = 0.1;
// Each kind of search keeps being tried, so that its rate can recover.
const LEAST_SHARE = 0.05;

export const adaptiveP = defineElitePolicy({
  name: "adaptive-p",
  description: "p follows how often searches from nothing enter the pool, against guided ones",
  create: () => (rules) => {
    const rates = { unguided: rules.probability(), guided: 1 - rules.probability() };
    return {
      probability: () => LEAST_SHARE + (1 - 2 * LEAST_SHARE) * (rates.unguided / (rates.unguided + rates.guided) || 0),
      afterSearch(found, accepted) {
        rules.afterSearch(found, accepted);
        const kind = found.guide === null ? "unguided" : "guided";
        rates[kind] += LEARNING_RATE * (Number(accepted) - rates[kind]);
      },
    };
  },
});
