appId: org.frustumlab.app
productName: Frustum Lab
copyright: The Frustum Lab authors
directories:
  output: release
  buildResources: assets/icons
# Everything is bundled, so no package goes in.
files:
  - dist/**
  - '!dist/main/cli.cjs'
  - '!node_modules/**'
extraFiles:
  - from: LICENSE
    to: LICENSE.frustum-lab.txt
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
    mimeType: application/x-frustum-lab
    role: Editor

win:
  executableName: frustum-lab
  target: [nsis, portable]
nsis:
  oneClick: false
  allowToChangeInstallationDirectory: true
  artifactName: frustum-lab-${version}-setup.${ext}
portable:
  artifactName: frustum-lab-${version}-portable.${ext}

mac:
  category: public.app-category.education
  target:
    - target: dmg
      arch: [x64, arm64]

linux:
  executableName: frustum-lab
  category: Education
  maintainer: The Frustum Lab authors
  synopsis: See how a camera’s projection works
  target: [deb, AppImage, tar.gz]
