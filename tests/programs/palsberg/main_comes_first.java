//@ dialect: palsberg
class Helper {} //~ ERROR E0303 the first class must be the one with `main`
