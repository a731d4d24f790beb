import * as z from "zod";

export const importsArgument = z
  .array(z.string())
  .optional()
  .describe('Further imports, such as "from decimal import Decimal"');
