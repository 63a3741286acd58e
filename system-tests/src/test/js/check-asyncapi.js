// Takes a file with an AsyncAPI document, and prints its errors and warnings, or else its topics.
import { readFileSync } from 'node:fs';
import { DiagnosticSeverity, Parser } from '@asyncapi/parser';

const { document, diagnostics } = await new Parser().parse(readFileSync(process.argv[2] ?? '', 'utf8'));
const faults = diagnostics.filter(one => one.severity <= DiagnosticSeverity.Warning).map(one => `${one.path.join('/')}: ${one.message}`);
console.log((faults.length > 0 || !document ? faults : document.channels().all().map(channel => channel.address())).join('\n'));
