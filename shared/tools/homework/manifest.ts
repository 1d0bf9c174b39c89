import { escapeMarkup } from '../../input/markup';
import type { Assignment } from './assignment';

export const LAUNCH_PAGE = 'index.html';

/** The schema's limit. */
const LONGEST_TITLE = 200;

/** A SCORM 1.2 package of one page. */
export function manifestOf({ id, title }: Assignment): string {
  const name = escapeMarkup([...title].slice(0, LONGEST_TITLE).join(''));
  return `<?xml version="1.0" encoding="UTF-8"?>
<manifest identifier="frustum-lab-${id}" version="1"
  xmlns="http://www.imsproject.org/xsd/imscp_rootv1p1p2"
  xmlns:adlcp="http://www.adlnet.org/xsd/adlcp_rootv1p2">
  <metadata>
    <schema>ADL SCORM</schema>
    <schemaversion>1.2</schemaversion>
  </metadata>
  <organizations default="assignment">
    <organization identifier="assignment">
      <title>${name}</title>
      <item identifier="item" identifierref="page" isvisible="true">
        <title>${name}</title>
      </item>
    </organization>
  </organizations>
  <resources>
    <resource identifier="page" type="webcontent" adlcp:scormtype="sco" href="${LAUNCH_PAGE}">
      <file href="${LAUNCH_PAGE}"/>
    </resource>
  </resources>
</manifest>
`;
}
