// A program written for the release 2e2b1ce. It must compile and run with every later one.
import { compileValidator, type AgainstOptions, type Validator, type ValidatorOptions } from 'spectral-altschema';

function wrapped(...args: Parameters<typeof compileValidator>): ReturnType<typeof compileValidator> {
  return compileValidator(...args);
}

function byPosition(options: Parameters<typeof compileValidator>[0]) {
  return compileValidator(options);
}

const assigned: (options: AgainstOptions) => Promise<Validator> = compileValidator;
const against: AgainstOptions = { against: ['pet.xsd#Pet'], type: 'xmlSchema', mediaType: 'application/xml' };
const choice: ValidatorOptions = { schema: 'B', message: undefined };
const validators = [wrapped(against), byPosition(against), assigned(against), compileValidator('api.yaml', choice)];
const verdicts: string[] = [];
for (const validator of await Promise.all(validators)) {
  verdicts.push(validator.validate('<Pet/>').verdict);
  await validator.close();
}
console.log(verdicts.join());
