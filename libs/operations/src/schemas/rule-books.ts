import { z } from 'zod';
import { ruleBookSchema, RULES, type Rule, type RuleBook } from '#engine';

/** A recorded rule book has every default filled in, and is itself a valid rule book. */
export const ruleBook: z.ZodType<RuleBook> = ruleBookSchema;

/** Why a security entered or left a basket. */
export const ruleNames = (): Rule[] => Object.keys(RULES) as Rule[];
export const ruleSchema = (): z.ZodType<Rule> => z.enum(ruleNames());
export const memberChange = z.enum(['entry', 'exit', 'face']);
