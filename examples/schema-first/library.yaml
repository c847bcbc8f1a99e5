openapi: 3.1.0
info:
  title: Library
  version: 1.0.0
paths:
  /authors:
    post:
      requestBody: { content: { application/json: { schema: { $ref: '#/components/schemas/NewAuthor' } } } }
      responses:
        '201': { description: Created, content: { application/json: { schema: { $ref: '#/components/schemas/Author' } } } }
        '400': { description: Refused, content: { application/json: { schema: { $ref: '#/components/schemas/Problem' } } } }
  /books:
    get:
      responses:
        '200': { description: A page, content: { application/json: { schema: { $ref: '#/components/schemas/BookPage' } } } }
    post:
      requestBody: { content: { application/json: { schema: { $ref: '#/components/schemas/Book' } } } }
      responses:
        '201': { description: Created, content: { application/json: { schema: { $ref: '#/components/schemas/Book' } } } }
components:
  schemas:
    NewAuthor:
      type: object
      required: [name]
      properties:
        name: { type: string, maxLength: 80 }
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
    BookPage:
      type: object
      properties:
        items: { type: array, items: { $ref: '#/components/schemas/Book' } }
        total: { type: integer }
    Problem:
      type: object
      properties:
        message: { type: string }
