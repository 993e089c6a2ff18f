// Compiles a source file with all its mutants built in, each behind `isMutant(id)`. Nothing is written to disk.
import ts from 'typescript';

const { factory, SyntaxKind } = ts;
const [TRUE, FALSE] = [factory.createTrue(), factory.createFalse()];

const SEARCHES = ['filter', 'find', 'some', 'every'];
/** The value with which an operand no longer counts. */
const NEUTRAL = new Map([
  [SyntaxKind.AmpersandAmpersandToken, true],
  [SyntaxKind.BarBarToken, false],
]);
const OFF_BY_ONE = new Map([
  [SyntaxKind.LessThanToken, SyntaxKind.LessThanEqualsToken],
  [SyntaxKind.LessThanEqualsToken, SyntaxKind.LessThanToken],
  [SyntaxKind.GreaterThanToken, SyntaxKind.GreaterThanEqualsToken],
  [SyntaxKind.GreaterThanEqualsToken, SyntaxKind.GreaterThanToken],
]);

const operatorOf = (node) => (ts.isBinaryExpression(node) ? node.operatorToken.kind : null);

function isPredicate(fn) {
  const callee = ts.isCallExpression(fn.parent) ? fn.parent.expression : null;
  return fn.type?.kind === SyntaxKind.BooleanKeyword || SEARCHES.includes(callee?.name?.text);
}

function isCondition(node) {
  const { parent } = node;
  if ([SyntaxKind.TrueKeyword, SyntaxKind.FalseKeyword].includes(node.kind)) return false;
  if (ts.isIfStatement(parent)) return parent.expression === node;
  if (ts.isConditionalExpression(parent)) return parent.condition === node;
  if (ts.isReturnStatement(parent)) return isPredicate(ts.findAncestor(parent, ts.isFunctionLike));
  return ts.isArrowFunction(parent) && parent.body === node && !ts.isBlock(node) && isPredicate(parent);
}

function forcedValues(node) {
  if (isCondition(node)) return [true, false];
  const operator = operatorOf(node.parent);
  const isOperand = NEUTRAL.has(operator) && node !== node.parent.operatorToken && operatorOf(node) !== operator;
  return isOperand ? [NEUTRAL.get(operator)] : [];
}

const isRemovable = (node) =>
  ts.isThrowStatement(node) || (ts.isExpressionStatement(node) && ts.isCallExpression(node.expression));

/** A mutant's `name` has no line number in it, so that a list of names outlives edits elsewhere in the file. */
export function instrument(path, source) {
  const mutants = [];

  function switchFor(node, change) {
    const owner = ts.findAncestor(node, ({ parent }) => ts.isSourceFile(parent));
    const within = (owner.name ?? owner.declarationList?.declarations[0].name)?.text;
    const line = node.getSourceFile().getLineAndCharacterOfPosition(node.getStart()).line + 1;
    const id = `${path}#${mutants.length}`;
    mutants.push({ id, path, line, name: `${within}: ${node.getText().replace(/\s+/g, ' ')} -> ${change}` });
    return factory.createCallExpression(factory.createIdentifier('isMutant'), [], [factory.createStringLiteral(id)]);
  }

  const withMutants = (context) => {
    function visit(node) {
      let result = ts.visitEachChild(node, visit, context);
      const add = (change, mutated) => {
        result = factory.createConditionalExpression(switchFor(node, change), undefined, mutated, undefined, result);
      };
      if (isRemovable(node)) {
        return factory.createBlock([
          factory.createIfStatement(factory.createLogicalNot(switchFor(node, 'removed')), result),
        ]);
      }
      const shifted = OFF_BY_ONE.get(operatorOf(node));
      if (shifted) add(ts.tokenToString(shifted), factory.createBinaryExpression(result.left, shifted, result.right));
      for (const value of forcedValues(node)) add(value, value ? TRUE : FALSE);
      return result;
    }
    return (file) => ts.visitEachChild(file, visit, context);
  };

  const { outputText } = ts.transpileModule(source, {
    fileName: path,
    compilerOptions: { module: ts.ModuleKind.ESNext, target: ts.ScriptTarget.ES2023 },
    transformers: { before: [withMutants] },
  });
  return { code: outputText, mutants };
}
