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
      - run: npm ci
      - run: npm run test:unit
      - run: npm run package -- -c.extraMetadata.homepage=${{ github.server_url }}/${{ github.repository }}
        env:
          CSC_IDENTITY_AUTO_DISCOVERY: 'false'

      - name: Start the deb, the AppImage and the tar.gz
        if: runner.os == 'Linux'
        run: |
          sudo apt-get update && sudo apt-get install -y xvfb ./release/*.deb
          xvfb-run -a npx tsx scripts/smoke.ts frustum-lab
          # Only the deb carries the AppArmor profile that the sandbox needs on this Ubuntu.
          APPIMAGE_EXTRACT_AND_RUN=1 xvfb-run -a npx tsx scripts/smoke.ts release/*.AppImage --no-sandbox
          mkdir "$RUNNER_TEMP/app" && tar -xzf release/*.tar.gz -C "$RUNNER_TEMP/app" --strip-components=1
          xvfb-run -a npx tsx scripts/smoke.ts "$RUNNER_TEMP/app/frustum-lab" --no-sandbox
      - name: Start the installed and the portable app
        if: runner.os == 'Windows'
        run: |
          MSYS_NO_PATHCONV=1 ./release/*-setup.exe /S '/D=C:\frustum'
          npx tsx scripts/smoke.ts 'C:\frustum\frustum-lab.exe'
          npx tsx scripts/smoke.ts release/*-portable.exe
          echo '1 0 0 0 0 1 0 0 0 0 -1.5 -5 0 0 -1 0' | /c/frustum/bin/frustum-lab.cmd explain - | grep 'sound OpenGL'
      - name: Start the app in each dmg
        if: runner.os == 'macOS'
        run: |
          for dmg in release/*.dmg; do
            hdiutil attach "$dmg" -nobrowse -mountpoint "$RUNNER_TEMP/app"
            npx tsx scripts/smoke.ts "$RUNNER_TEMP/app/Frustum Lab.app/Contents/MacOS/Frustum Lab"
            hdiutil detach -force "$RUNNER_TEMP/app"
          done

      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.os }}
          path: |
            release/*.exe
            release/*.dmg
            release/*.deb
            release/*.AppImage
            release/*.tar.gz
