export default { serverExternalPackages: ['provenance-network'] }
