# A GitHub Actions workflow for a font's repository. Copy it to .github/workflows/, put release.sh
# beside manifest.json, and set the repository variable BITMAPC_WHEEL_URL to a wheel that bitmapc's
# scripts/wheel has made.
name: Font
on: [push, pull_request]
permissions:
  contents: write

jobs:
  font:
    runs-on: ubuntu-latest
    env:
      GH_TOKEN: ${{ github.token }}
    steps:
      - uses: actions/checkout@v4

      - name: Install bitmapc
        run: |
          pipx install "${{ vars.BITMAPC_WHEEL_URL }}"
          sudo apt-get install -y librsvg2-2 # for SVG art only

      - uses: actions/cache@v4
        with:
          path: .bitmapc-cache
          key: bitmapc-${{ github.sha }}
          restore-keys: bitmapc-

      - name: Build, check and compare with the last release
        run: |
          gh release download --pattern font.ttf --output previous.ttf || true
          SOURCE_DATE_EPOCH=$(git log -1 --format=%ct) ./release.sh manifest.json previous.ttf

      - uses: actions/upload-artifact@v4
        with:
          name: font
          path: dist

      - name: Publish
        if: github.ref_type == 'tag'
        run: gh release create "$GITHUB_REF_NAME" dist/* --generate-notes
