import { isWithin, portablePath } from '../../disk/paths.js';
import type { Report, ReportSide } from './report.js';

function sideJson({ subject, version, currentVersion, cards, means, otherVersions }: ReportSide): object {
  return {
    id: subject.name,
    kind: subject.kind,
    version,
    isCurrent: version === currentVersion,
    tokens: subject.tokens,
    cards: cards.length,
    means,
    otherVersions: otherVersions.map((other) => ({ version: other.version, cards: other.cards.length })),
  };
}

export function reportJson(report: Report, root: string): object {
  const { verdict, wins, pValue, winRate, a, b, differences, modelJudged, agentRuns, openTrials, warnings } = report;
  const advice = report.advice.map((item) => ({
    ...item,
    files: item.files.map(({ id, path }) => ({
      id,
      path: path && isWithin(root, path) ? portablePath(root, path) : path,
    })),
  }));
  return {
    verdict,
    wins,
    pValue,
    winRate,
    pairs: report.pairs.length,
    unpaired: { a: a.unpaired, b: b.unpaired },
    a: sideJson(a),
    b: sideJson(b),
    advice,
    differences,
    modelJudged,
    agentRuns,
    openTrials,
    warnings,
  };
}
