export { writeDocument } from './document';
export { ModelWriter } from './model-writer';
