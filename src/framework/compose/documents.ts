export const DOCUMENT_FILES = { persona: '00_PERSONA.md', template: '01_PROMPT_TEMPLATE.md' } as const;
export const DOCUMENT_KEYS = ['persona', 'template'] as const;

export type DocumentKey = (typeof DOCUMENT_KEYS)[number];
export type Documents = Readonly<Record<DocumentKey, string>>;

export const REQUEST_SLOT = '[INSERT YOUR SPECIFIC REQUEST HERE]';

/** The frame of the two documents. Installing and trials find the chat-only passages by these. */
export const HEADINGS = {
  persona: '## Who you are',
  need: '## What I need',
  rules: '## My rules',
  project: '## The project',
  method: '## How we will work',
  acknowledgement: '## Before we start',
  constraints: '## Constraints',
  done: '## Done when',
  request: '## The request',
  opening: '## Your first move',
} as const;

/** Begins the sentence that names the protocol and the constraints. */
export const METHOD_LEAD = 'This work follows';

export function recallLine(title: string, hasRules = false): string {
  return `Remember that you are **${title}**, with the ${hasRules ? 'rules and habits' : 'habits'} set out at the start of our conversation.`;
}

export function acknowledgementRequest(title: string): string {
  return `Reply with a short acknowledgement, such as "Ready as ${title}. Send the first task." Then wait for the task before you do anything else.`;
}

export function mapDocuments<T>(make: (key: DocumentKey) => T): Record<DocumentKey, T> {
  return { persona: make('persona'), template: make('template') };
}
