/** worker.ts with all that it imports, as the text of one module. The build makes it. */
export declare const WORKER_SCRIPT: string;
