export const load = ({ fetch }) => ({ fetch })
