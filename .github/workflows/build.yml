name: Build
on:
  push:
    branches: [main]
    tags: ['v*']
  pull_request:

permissions:
  contents: read

jobs:
  package:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-24.04, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - name: Check that the tag is the version
        if: github.ref_type == 'tag'
        run: test "$GITHUB_REF_NAME" = "v$(node -p 'require("./package.json").version')"
      - run: npm ci
      - run: npm run test:unit
      - name: Package, and sign a release if the secrets are there
        env:
          CSC_LINK: ${{ github.ref_type == 'tag' && runner.os == 'macOS' && secrets.MAC_CERTIFICATE || '' }}
          CSC_KEY_PASSWORD: ${{ secrets.MAC_CERTIFICATE_PASSWORD }}
          APPLE_ID: ${{ secrets.APPLE_ID }}
          APPLE_APP_SPECIFIC_PASSWORD: ${{ secrets.APPLE_APP_SPECIFIC_PASSWORD }}
          APPLE_TEAM_ID: ${{ secrets.APPLE_TEAM_ID }}
          WIN_CSC_LINK: ${{ github.ref_type == 'tag' && secrets.WINDOWS_CERTIFICATE || '' }}
          WIN_CSC_KEY_PASSWORD: ${{ secrets.WINDOWS_CERTIFICATE_PASSWORD }}
        run: |
          # electron-builder takes an empty variable for a certificate's path.
          [ -n "$WIN_CSC_LINK" ] || unset WIN_CSC_LINK WIN_CSC_KEY_PASSWORD
          if [ -z "$CSC_LINK" ]; then
            unset CSC_LINK CSC_KEY_PASSWORD APPLE_ID APPLE_APP_SPECIFIC_PASSWORD APPLE_TEAM_ID
            export CSC_IDENTITY_AUTO_DISCOVERY=false
          fi
          npm run package -- "-c.extraMetadata.homepage=$GITHUB_SERVER_URL/$GITHUB_REPOSITORY"
          test -z "$(find release -name '*NOT-FOR-RELEASE*')"

      - name: Start the deb, the AppImage and the tar.gz
        if: runner.os == 'Linux'
        run: |
          sudo apt-get update && sudo apt-get install -y xvfb ./release/*.deb
          xvfb-run -a npx tsx scripts/packaging/smoke.ts frustum-lab
          # On this Ubuntu only the deb can use the sandbox.
          APPIMAGE_EXTRACT_AND_RUN=1 xvfb-run -a npx tsx scripts/packaging/smoke.ts release/*.AppImage --no-sandbox
          mkdir "$RUNNER_TEMP/app" && tar -xzf release/*.tar.gz -C "$RUNNER_TEMP/app" --strip-components=1
          xvfb-run -a npx tsx scripts/packaging/smoke.ts "$RUNNER_TEMP/app/frustum-lab" --no-sandbox
      - name: Pack the web build
        if: runner.os == 'Linux'
        run: |
          version=$(node -p 'require("./package.json").version')
          cd dist/renderer && zip -qr "../../release/frustum-lab-$version-web.zip" .
      - name: Start the installed and the portable app
        if: runner.os == 'Windows'
        run: |
          setup=(release/*-setup.exe)
          MSYS_NO_PATHCONV=1 "${setup[0]}" /S '/D=C:\frustum'
          npx tsx scripts/packaging/smoke.ts 'C:\frustum\frustum-lab.exe'
          npx tsx scripts/packaging/smoke.ts release/*-portable.exe
          echo '1 0 0 0 0 1 0 0 0 0 -1.5 -5 0 0 -1 0' | /c/frustum/bin/frustum-lab.cmd explain - | grep 'sound OpenGL'
      - name: Start the app in each dmg
        if: runner.os == 'macOS'
        run: |
          for dmg in release/*.dmg; do
            hdiutil attach "$dmg" -nobrowse -mountpoint "$RUNNER_TEMP/app"
            npx tsx scripts/packaging/smoke.ts "$RUNNER_TEMP/app/Frustum Lab.app/Contents/MacOS/Frustum Lab"
            hdiutil detach -force "$RUNNER_TEMP/app"
          done

      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.os }}
          if-no-files-found: error
          path: |
            release/*.exe
            release/*.dmg
            release/*.deb
            release/*.AppImage
            release/*.tar.gz
            release/*-web.zip

  release:
    if: github.ref_type == 'tag'
    needs: package
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          merge-multiple: true
      - name: Make a draft release
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
        run: |
          sha256sum frustum-lab-* >SHA256SUMS
          gh release create "$GITHUB_REF_NAME" --draft --verify-tag --generate-notes \
            --title "Frustum Lab ${GITHUB_REF_NAME#v}" frustum-lab-* SHA256SUMS
