// The build puts this in place of the SDK's defaults for Node. Those load Ajv, a third of all the code at start-up,
// to validate answers to elicitation, which this server never asks for. Tools' arguments are validated by zod.

export class DefaultJsonSchemaValidator {
  getValidator(): never {
    throw new Error("This build has no JSON Schema validator: pass one to McpServer as jsonSchemaValidator.");
  }
}

export const { process } = globalThis;
