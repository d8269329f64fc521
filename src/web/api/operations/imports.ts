import { operation } from '../operation.ts';

type Stored = { id: string };

export const IMPORT_FEED = operation<{ importGtfs: Stored }, { file: File; date?: string; key: string }>(`
  mutation ImportFeed($file: File!, $date: Date, $key: String) {
    importGtfs(file: $file, date: $date, progressKey: $key) { id }
  }`);

export const IMPORT_COUNTS = operation<
  { importDemand: Stored },
  { file: File; networkId: string; date?: string; options: object; key: string }
>(`
  mutation ImportCounts($file: File!, $networkId: ID!, $date: Date, $options: DemandOptionsInput, $key: String) {
    importDemand(file: $file, networkId: $networkId, date: $date, options: $options, progressKey: $key) { id }
  }`);

export const IMPORT_PROGRESS = operation<{ importProgress: { share: number } }, { key: string }>(`
  subscription ImportProgress($key: String!) {
    importProgress(key: $key) { share }
  }`);

export const GENERATE_DEMAND = operation<
  { generateDemand: Stored },
  { networkId: string; passengers: number }
>(`
  mutation GenerateDemand($networkId: ID!, $passengers: Int!) {
    generateDemand(networkId: $networkId, passengers: $passengers) { id }
  }`);

export const LOAD_EXAMPLE = operation<{ loadExample: Stored }, { example: string }>(`
  mutation LoadExample($example: Example!) {
    loadExample(example: $example) { id }
  }`);
