openapi: 3.1.0
info:
  title: Library
  version: 1.0.0
components:
  schemas:
    Author:
      type: object
      required: [name]
      properties:
        id: { type: integer }
        name: { type: string, maxLength: 80 }
        books: { type: array, items: { $ref: '#/components/schemas/Book' } }
    Book:
      type: object
      required: [title]
      properties:
        id: { type: integer }
        title: { type: string, minLength: 1 }
        published: { type: string, format: date }
        keywords: { type: array, items: { type: string }, default: [] }
        author: { $ref: '#/components/schemas/Author' }
