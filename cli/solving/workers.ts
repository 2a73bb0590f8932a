import type { Config } from "../../core/mod.ts";
import type { Portfolio, PortfolioEnvironment, PortfolioResult } from "../../portfolio/portfolio.ts";
import { preparePortfolio } from "../../portfolio/portfolio.ts";
import { warn } from "../process/output.ts";

/** A portfolio whose best solution outlives a worker's fault. The command gives that solution, then throws `fault`. */
export interface Workers extends Portfolio {
  fault?: unknown;
}

export async function prepareWorkers(
  config: Config,
  { workers, share }: Config,
  environment: PortfolioEnvironment,
): Promise<Workers> {
  let salvage: PortfolioResult | null = null;
  const portfolio = await preparePortfolio({ ...config, builtInWorkers: workers, builtInShare: share }, {
    ...environment,
    onFault(worker, best) {
      warn(`worker ${worker} of ${workers} failed, which ended the run`);
      salvage = best;
    },
  });
  const prepared: Workers = {
    ...portfolio,
    start: () =>
      portfolio.start().catch((fault) => {
        prepared.fault = fault;
        return salvage ?? Promise.reject(fault);
      }),
  };
  return prepared;
}
