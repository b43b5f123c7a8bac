name: altschema
description: Check the links from OpenAPI and AsyncAPI documents to XSD, Schematron, Protobuf, Avro, JSON Schema and more.
branding:
  icon: link
  color: blue

inputs:
  files:
    description: Files, folders or globs, one a line. By default, every description in the workspace.
    default: ''
  ruleset:
    description: A Spectral ruleset, or spectral-altschema/strict. By default, a .spectral.* that extends this package, else the recommended rules.
    default: ''
  fail-severity:
    description: The step fails from this level up (error, warn, info or hint).
    default: error
  offline:
    description: Set to true to fetch nothing.
    default: 'false'
  base:
    description: A git revision, such as the pull request's base commit. Changes to linked schemas since then are checked.
    default: ''
  baseline:
    description: A baseline file, whose findings are not reported.
    default: ''
  sarif:
    description: Where to write a SARIF report.
    default: ''

outputs:
  errors:
    description: The number of errors.
    value: ${{ steps.lint.outputs.errors }}
  warnings:
    description: The number of warnings.
    value: ${{ steps.lint.outputs.warnings }}
  infos:
    description: The number of findings with the severity info.
    value: ${{ steps.lint.outputs.infos }}
  hints:
    description: The number of hints.
    value: ${{ steps.lint.outputs.hints }}
  total:
    description: The number of findings.
    value: ${{ steps.lint.outputs.total }}

runs:
  using: composite
  steps:
    - name: Find the build
      id: build
      shell: bash
      run: node "$GITHUB_ACTION_PATH/scripts/action-cache.mjs" >>"$GITHUB_OUTPUT"
    - name: Restore the build
      id: restore
      if: steps.build.outputs.built != 'true'
      continue-on-error: true
      uses: actions/cache/restore@v5
      with:
        key: ${{ steps.build.outputs.key }}
        path: |
          ${{ steps.build.outputs.folder }}/node_modules
          ${{ steps.build.outputs.folder }}/dist
    - name: Install altschema
      id: install
      shell: bash
      env:
        ALTSCHEMA_BUILD_KEY: ${{ steps.build.outputs.key }}
      run: |
        cd "$GITHUB_ACTION_PATH"
        if [ "$(cat dist/build-key 2>/dev/null)" != "$ALTSCHEMA_BUILD_KEY" ]; then
          rm -rf node_modules
          npm run prepare --silent -- --no-types
          rm -rf node_modules/.build-tools
          echo "$ALTSCHEMA_BUILD_KEY" >dist/build-key
          echo fresh=true >>"$GITHUB_OUTPUT"
        fi
    # Before the lint, so that a job that fails still saves it.
    - name: Save the build
      if: steps.install.outputs.fresh == 'true'
      continue-on-error: true
      uses: actions/cache/save@v5
      with:
        key: ${{ steps.build.outputs.key }}
        path: |
          ${{ steps.build.outputs.folder }}/node_modules
          ${{ steps.build.outputs.folder }}/dist
    - name: Lint
      id: lint
      shell: bash
      env:
        ALTSCHEMA_INPUT_FILES: ${{ inputs.files }}
        ALTSCHEMA_INPUT_RULESET: ${{ inputs.ruleset }}
        ALTSCHEMA_INPUT_FAIL_SEVERITY: ${{ inputs.fail-severity }}
        ALTSCHEMA_INPUT_OFFLINE: ${{ inputs.offline }}
        ALTSCHEMA_INPUT_BASE: ${{ inputs.base }}
        ALTSCHEMA_INPUT_BASELINE: ${{ inputs.baseline }}
        ALTSCHEMA_INPUT_SARIF: ${{ inputs.sarif }}
      run: node "$GITHUB_ACTION_PATH/dist/action.js"
