// The contract that the manual's examples call, in the shape that openapi-typescript gives it.
export interface Pet {
  id: string
  name: string
}

type Json<T> = {
  content: { 'application/json': T }
}

export interface paths {
  '/pets': {
    get: {
      parameters: { query?: { kind?: string; after?: string } }
      responses: { 200: Json<{ pets: Pet[]; next?: string }> }
    }
  }
  '/pets/{id}': {
    get: {
      parameters: { path: { id: string } }
      responses: { 200: Json<Pet>; 404: Json<{ message: string }> }
    }
    put: {
      parameters: { path: { id: string } }
      requestBody: Json<{ name: string }>
      responses: { 200: Json<Pet>; 422: Json<{ field: string }> }
    }
  }
}
