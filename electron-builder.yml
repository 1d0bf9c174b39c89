appId: org.frustumlab.app
productName: Frustum Lab
copyright: The Frustum Lab authors
directories:
  output: release
  buildResources: assets/icons
# Everything is bundled, so no package goes in.
files:
  - dist/**

  - '!node_modules/**'
# Not extraFiles: on macOS a stray file beside Resources breaks the signature.
extraResources:
  - from: LICENSE
    to: LICENSE.frustum-lab.txt
  - from: dist/renderer/licences.txt
    to: licences.txt
# A deb must name a home page. A release gives its own with -c.extraMetadata.homepage.
extraMetadata:
  homepage: about:blank
npmRebuild: false
electronLanguages: [en-US, en-GB, en]
artifactName: frustum-lab-${version}-${os}-${arch}.${ext}

electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  enableEmbeddedAsarIntegrityValidation: true
  onlyLoadAppFromAsar: true
  # Flipping a fuse breaks the signature that Apple silicon insists on.
  resetAdHocDarwinSignature: true

fileAssociations:
  - ext: frustum
    name: Frustum Lab scene
    description: Frustum Lab scene or lesson
    mimeType: application/x-frustum-lab
    role: Editor
  - ext: frustumz
    name: Frustum Lab lecture
    description: Frustum Lab lecture, with its slides and sound
    mimeType: application/x-frustum-lab-archive
    role: Editor

win:
  executableName: frustum-lab
  extraFiles:
    - from: assets/launchers/frustum-lab.cmd
      to: bin/frustum-lab.cmd
  target: [nsis, portable]
nsis:
  oneClick: false
  allowToChangeInstallationDirectory: true
  artifactName: frustum-lab-${version}-setup.${ext}
portable:
  artifactName: frustum-lab-${version}-portable.${ext}

mac:
  minimumSystemVersion: '13.0'
  category: public.app-category.education
  target:
    - target: dmg
      arch: [x64, arm64]

linux:
  executableName: frustum-lab
  # Under Wayland a window cannot move itself to the projector.
  # The window holds one document, so it is given one file.
  executableArgs: [--ozone-platform=x11, '%f']
  # icon.svg at the sizes that icon themes look for.
  icon: assets/icons/sizes
  syncDesktopName: true
  desktop:
    entry:
      Name: Frustum Lab
  category: Education
  maintainer: The Frustum Lab authors
  synopsis: See how a camera’s projection works
  target: [deb, AppImage, tar.gz]
# electron-builder adds %U to these.
appImage:
  executableArgs: [--ozone-platform=x11]
deb:
  afterInstall: assets/launchers/after-install.sh
  # On Ubuntu 24.04 libasound2 alone could be met by an emulation that Chromium cannot use.
  depends:
    - libasound2t64 | libasound2
    - libatspi2.0-0
    - libgbm1
    - libgtk-3-0
    - libnss3
    - libxss1
    - libxtst6
    - xdg-utils
  recommends: []
