const REPORT = `Report:
  -f, --format NAME            stylish (default), json, sarif, github-actions, junit, markdown, gitlab,
                               code-climate, html, text, teamcity, pretty, or for validate, svrl; repeatable
  -o, --output FILE            write the report to a file; with several formats, -o.FORMAT FILE
  -F, --fail-severity LEVEL    exit 1 from this level up: error (default), warn, info or hint
  -D, --display-only-failures  leave out findings below that level
  --show-documentation-url     add the documentationUrl of each rule that has one
  -q, --quiet                  print only the report`;

const ACCESS = `Reading:
  --offline                    fetch nothing; mappings and the cache still apply
  --root DIR                   read no file outside this folder
  --config FILE                the settings, in place of the nearest .altschema.yaml
  -e, --encoding NAME          for files that don't mark theirs: utf16le, latin1, windows-1252, ...
  --stdin-filepath FILE        treat standard input (-) as this file`;

const EXIT = 'Exit status: 0 nothing at the fail severity, 1 findings, 2 could not run.';

export const HELP: Record<string, string> = {
  '': `Checks the schemas in other languages that OpenAPI and AsyncAPI documents link to.

Usage:
  altschema lint [FILE | DIR | GLOB | URL | -]...  check links, targets and examples
  altschema validate API PAYLOAD...                check payloads against a schema or operation
  altschema validate --against SCHEMA PAYLOAD...   check payloads with no description
  altschema vendor [FILE]... [--check]             keep copies of remote schemas
  altschema list [FILE]...                         show every alternative schema and its status
  altschema rules [RULE]                           show the rules, or one rule's help
  altschema lsp                                    run the language server, for an editor
  altschema COMMAND --help | --version

Examples:
  altschema lint
  altschema lint openapi.yaml --fix
  altschema validate openapi.yaml invoice.xml --operation submitInvoice

${EXIT}
`,
  lint: `Usage: altschema lint [FILE | DIR | GLOB | URL | -]... [flags]

With no argument or a folder, it finds the descriptions itself, honouring .gitignore. '!GLOB' leaves files out.

Rules:
  -r, --ruleset FILE           any Spectral ruleset (default: a .spectral.* that extends this package)
  --strict                     make warnings, type-official and fragment-portable errors
  --skip-rule ID               leave a rule out; repeatable
  --ignore-unknown-format      say nothing about files that are no description
  --affected                   check the descriptions that read the named files, or with none, what is staged
  --resolver FILE              a Spectral resolver, for the references that other rulesets' rules follow
  --fail-on-unmatched-globs    accepted, and always on
  --base REF                   also compare each target with what it was at this git revision, or in this folder
  --baseline FILE              report only findings that this file doesn't hold
  --update-baseline            write this run's findings to the baseline

Fixes:
  --fix                        apply the safe fixes, then report what is left
  --fix-unsafe                 also apply those that change what a description means
  --diff                       print the fixes as a patch and write nothing; exit 1 if there are any

${REPORT}
  -v, --verbose                name the ruleset and each file on standard error

${ACCESS}

Examples:
  altschema lint 'apis/**/*.yaml' --strict
  altschema lint -f stylish -f sarif -o.sarif altschema.sarif
  altschema lint --baseline altschema-baseline.json --update-baseline

${EXIT}
`,
  validate: `Usage: altschema validate API PAYLOAD... (--schema POINTER | --operation ID [--response CODE]) [flags]
       altschema validate API PAYLOAD... --message NAME [--key] [flags]
       altschema validate --against LOCATION [--against LOCATION]... [--type TYPE] PAYLOAD... [flags]

A payload is a file, folder, glob, URL or -. The schemas are compiled once for all of them.

Schema:
  --against LOCATION           a schema's file or URL, with any fragment; repeatable, and all must pass
  --type TYPE                  its language (default: by its content and ending)
  --schema POINTER             a JSON Pointer into the description, or a component's name
  --operation ID               the request body of this operationId
  --response CODE              that operation's response instead
  --message NAME               the payload of this AsyncAPI message
  --key                        that message's Kafka key instead
  --media-type TYPE            which of the bodies (default: by the payload's content)

${REPORT}

${ACCESS}

Examples:
  altschema validate --against invoice.xsd --against rules.sch invoice.xml
  altschema validate openapi.yaml 'invoices/*.xml' --operation submitInvoice
  altschema validate openapi.yaml status.json --schema '#/components/schemas/Status'

${EXIT}
`,
  vendor: `Usage: altschema vendor [FILE | DIR | GLOB]... [--check] [flags]

Saves every remote file that the descriptions read in altschema-vendor/, beside the settings or else in this folder.
Later runs read those copies. With no argument, it also removes the copies that are no longer needed.

  --check                      fetch again, write nothing, and exit 1 if anything has changed
  --config FILE                the settings, in place of the nearest .altschema.yaml

Examples:
  altschema vendor
  altschema vendor --check
`,
  list: `Usage: altschema list [FILE | DIR | GLOB | URL | -]... [-f stylish | json] [flags]

Shows each alternative schema: its place, type, resolved target, version and status.

${ACCESS}

Examples:
  altschema list
  altschema list openapi.yaml -f json
`,
  lsp: `Usage: altschema lsp

A language server on standard input and output. An editor starts it; docs/editors.md has the set-up.
`,
  rules: `Usage: altschema rules [RULE]

Examples:
  altschema rules
  altschema rules no-oneof
`,
};
