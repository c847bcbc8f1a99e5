export { writeDocument } from './document/write-document';
export { GeneratorCall } from './generator-call';
export { compileSerializer } from './plans/serializer-plan';
export { compileValidator } from './plans/validator-plan';
export { describeProperties } from './properties/describe-properties';
export { createView } from './views/create-view';
export { writeAttributeSchema, writeSchema } from './schema/write-schema';
export { compileErrorMapper, compileKeyValidator, compileQueryValidator } from './requests/request-steps';
