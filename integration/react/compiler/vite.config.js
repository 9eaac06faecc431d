import react from '@vitejs/plugin-react'

// A component that the compiler cannot handle fails the build, where it would be skipped silently.
const compiler = ['babel-plugin-react-compiler', { panicThreshold: 'all_errors' }]

export default { plugins: [react({ babel: { plugins: [compiler] } })] }
