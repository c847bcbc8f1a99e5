export { writeDocument } from './document/write-document';
export { ModelWriter } from './model-writer';
